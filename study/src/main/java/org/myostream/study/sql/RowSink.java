package org.myostream.study.sql;

import java.util.List;

/** Receives a streamed result. */
public interface RowSink {
    /** Called once before any row, unless the statement has no result. */
    default void columns(List<String> names) {}

    void row(Row row);
}
