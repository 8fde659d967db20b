package io.parktwin.internal.app.serve;

import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.SqliteJournal;
import io.parktwin.internal.connectors.sqlite.SqliteJournalReader;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.live.RunStorage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A live run's journal and store, in its folder. */
final class FolderStorage implements RunStorage, AutoCloseable {
    private final Path folder;
    private final ServedPark served;
    private final RunMetadata metadata;
    private Optional<RunReader> past = Optional.empty();

    FolderStorage(Path folder, ServedPark served, RunMetadata metadata) {
        this.folder = folder;
        this.served = served;
        this.metadata = metadata;
    }

    @Override
    public String place() {
        return folder.toString();
    }

    @Override
    public Optional<StoredSteps> steps() {
        close();
        past = RunReader.open(folder.resolve(RunFolder.STORE));
        return past.map(reader -> reader);
    }

    @Override
    public Optional<JournalReader> readJournal() {
        return Optional.of(folder.resolve(RunFolder.JOURNAL))
                .filter(Files::exists)
                .map(SqliteJournalReader::new);
    }

    @Override
    public Journal openJournal(Journal.Inputs inputs) {
        return new SqliteJournal(
                folder.resolve(RunFolder.JOURNAL), served.park(), served.live().points(), inputs);
    }

    @Override
    public StepStore openStore(Study study, List<State> initial, Journal journal) {
        return new LiveStore(folder, served, metadata, study, initial, journal);
    }

    @Override
    public void close() {
        past.ifPresent(RunReader::close);
    }
}
