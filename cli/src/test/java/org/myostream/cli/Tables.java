package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.myostream.schemas.Table;

/** Compares the results in two stores. */
public final class Tables {
    private Tables() {}

    /** Every result table holds the same rows for the study, to the last digit. */
    public static void assertSameResults(Path expected, Path actual, String study) {
        for (Table table : Table.values()) {
            if (table.belongsToRun()) {
                assertThat(rows(actual, table, study)).as(table.tableName()).isEqualTo(rows(expected, table, study));
            }
        }
    }

    private static List<Map<String, String>> rows(Path data, Table table, String study) {
        return Run.query(data, "select * from " + table.tableName() + " where study = '" + study + "' order by all");
    }
}
