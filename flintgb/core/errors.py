"""The errors that flintgb raises. Each derives from `FlintGBError` and from the fitting built-in."""


class FlintGBError(Exception):
    """The base of every error that flintgb raises."""


class InputError(FlintGBError, ValueError):
    """An argument has the right type and a value that makes no sense."""


class InputTypeError(FlintGBError, TypeError):
    """An argument has the wrong type, or belongs to another ring."""


class DivisionError(InputError, ZeroDivisionError):
    """A division by something that has no inverse."""


class TimeLimitError(FlintGBError, TimeoutError):
    """A computation ran past its ``time_limit``."""
