"""From a message to its codeword."""
