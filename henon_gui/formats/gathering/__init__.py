"""Gathers costs, supply and demand from wherever they stand on some sheets."""
