"""How a decoder refuses a stream (spec/primitives.md, section 1)."""


class Rejected(Exception):
    """The stream breaks a rule. The argument is the spec's name for the error."""
