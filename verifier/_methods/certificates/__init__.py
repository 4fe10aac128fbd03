"""Finding certificates. Only `verifier.checker` accepts them."""
