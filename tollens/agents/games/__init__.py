"""Playing games: loading and adapting agents, replays and tournaments."""
