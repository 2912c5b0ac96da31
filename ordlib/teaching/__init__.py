"""What the app teaches with: the course, the impostors of 5/3, and the race of estimators."""
