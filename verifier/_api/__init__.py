"""The public functions. Each imports what it needs, so that `import verifier` stays quick."""
