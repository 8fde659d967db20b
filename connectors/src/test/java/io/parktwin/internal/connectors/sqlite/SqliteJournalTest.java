package io.parktwin.internal.connectors.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.testing.TestPark;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteJournalTest {
    @Test
    void aFaultOnItsThreadIsReportedAndNothingIsAcknowledgedAfterIt(@TempDir Path folder) {
        Journal.Inputs faulty = new Journal.Inputs() {
            @Override
            public void add(List<Reading> readings, long last) {
                throw new IllegalStateException("out of order");
            }

            @Override
            public void add(Revision forecast, long number) {}
        };
        Park park = TestPark.hourly(1).grid("grid", "electricity", 0.2).park();
        try (Journal journal = new SqliteJournal(
                folder.resolve("readings.sqlite"),
                park,
                List.of(new Point("p", Point.Kind.FLOW, 0, 0, 1, 5, Double.NaN)),
                faulty)) {
            assertThat(journal.add(List.of(new Reading(0, 0, 1))).join()).isFalse();
            assertThatThrownBy(journal::check).isInstanceOf(RunFailure.class).hasMessageContaining("out of order");
            assertThat(journal.add(new JournalEntry.Decide(0, 0, 0, List.of())).join())
                    .isFalse();
        }
    }
}
