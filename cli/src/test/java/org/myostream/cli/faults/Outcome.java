package org.myostream.cli.faults;

/** What a job left in its store and in Kafka, once it had read the whole load. */
public record Outcome(Results tables, Results topics) {}
