"""For a class: workings, predictions, worksheets and lessons."""
