"""Which of the told sentences an answer rests on."""
