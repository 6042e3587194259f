"""The labs' definitions. ``lab_NAME.py`` holds the ``LAB`` of ``notebooks/labs/NAME.ipynb``."""
