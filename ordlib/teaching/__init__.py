"""What the Method page teaches with: the impostors of 5/3, and the races against the usual tools."""
