package org.myostream.job.offline;

/** What the {@code sessions} table says of a channel: enough to tell the same recording from another. */
public record StoredChannel(String profile, double rateHz, double mainsHz, long digest) {}
