"""Production-transportation problems (Hochbaum and Hong): choosing the supplies too."""
