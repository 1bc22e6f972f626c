"""The panels of the main window. Each shows a picture and passes on the mouse."""
