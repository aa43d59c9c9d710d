"""Works a tree of code out, statement by statement, as its language would. `libraries` says what each call does."""
