"""Sentences and figures on printed pages."""
