"""Errors that reach the user as a message, never as a traceback."""


class UserError(Exception):
    """A fault in a user's file, config or command. The message names the place, cause and fix."""


class Unsupported(Exception):
    """The inputs cannot support one figure or table. The message is shown in its place."""
