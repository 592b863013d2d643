"""Tools for developers: the generated pages of the manual, and checks of figures."""
