"""One widget a file. Each draws what it is given, and computes no algebra."""
