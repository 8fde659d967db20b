package io.parktwin.internal.app.cli;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a commented example park to start from.",
        footer = {"%nExample:", "  parktwin init my-park && parktwin simulate my-park"})
final class InitCommand implements Callable<Integer> {
    private static final List<String> FILES = List.of("park.yaml", "meters.csv");

    private final Console console;

    @Parameters(
            paramLabel = "DIR",
            description = "The folder to write park.yaml and meters.csv to. It is made if need be.")
    private Path folder = Path.of("");

    InitCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        for (String name : FILES) {
            if (Files.exists(folder.resolve(name))) {
                throw new BadInput(
                        folder.resolve(name) + " exists already, and is left as it is. Choose another folder.");
            }
        }
        try {
            Files.createDirectories(folder);
            for (String name : FILES) {
                try (InputStream in = requireNonNull(InitCommand.class.getResourceAsStream("/starter/" + name), name)) {
                    Files.copy(in, folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw new BadInput("Cannot write to " + folder + ": " + Reasons.of(e) + ". Choose another folder.");
        }
        console.print("Wrote " + folder.resolve("park.yaml")
                + ", and generated example data in meters.csv.\nNext: parktwin simulate " + folder);
        return 0;
    }
}
