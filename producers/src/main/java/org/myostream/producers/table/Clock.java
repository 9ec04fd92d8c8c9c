package org.myostream.producers.table;

/** Follows a time column or a sample counter down a table, and finds the lost samples. */
interface Clock {
    /** How many later rows {@link #lostBefore} wants to see. */
    int LOOKAHEAD = 256;

    /** Makes a fresh clock for each pass over the table. */
    @FunctionalInterface
    interface Source {
        Clock start();
    }

    /** Takes each row's cell as it is read, and returns the reading to keep for {@link #lostBefore}. */
    double admit(double cell, long line);

    /** How many samples are missing just before this row. Asked once for each row, in order. */
    long lostBefore(double[] readings, int row, int end);
}
