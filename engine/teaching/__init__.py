"""For a class: workings, questions, worksheets and lessons."""
