package org.myostream.producers.table;

/** How a text file is punctuated. A space as the delimiter stands for any run of spaces and tabs. */
record Dialect(char delimiter, Numerals numerals) {}
