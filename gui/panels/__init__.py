"""Panels tie widgets to the session: each shows one subject, and turns actions into edits."""
