"""What surrounds the panels: menus, tool bar, documents, layouts and preferences."""
