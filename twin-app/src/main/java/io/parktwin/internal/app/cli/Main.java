package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code parktwin} program. */
@Command(
        name = "parktwin",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpWidth = 100,
        description =
                "Simulates, runs, evaluates and sizes a park's electricity, heat, cooling and gas from one park file.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:failed",
            "2:bad input or usage",
            "3:dispatch or plan wrote its result, but left load unserved, spilled, or missed a target"
        })
public final class Main {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    static final int FELL_SHORT = 3;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(system(), args));
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    private static Console system() {
        return new Console(
                utf8(System.out), utf8(System.err), Boolean.getBoolean("parktwin.terminal"), System.getenv());
    }

    /** Every command and flag. */
    public static CommandLine commands() {
        return commands(system(), "");
    }

    /** Describing a command takes picocli a while, so it is told only of the one that is named, if any is. */
    private static CommandLine commands(Console console, String named) {
        List<Callable<Integer>> all = List.of(
                new InitCommand(console),
                new CheckCommand(console),
                new DispatchCommand(console),
                new SimulateCommand(console),
                new EvaluateCommand(console),
                new CalibrateCommand(console),
                new BillCommand(console),
                new ForecastCommand(console),
                new HedgeCommand(console),
                new PlanCommand(console),
                new ServeCommand(console),
                new ProbeCommand(console),
                new ReplayCommand(console),
                new NodeCommand(console),
                new ExportCommand(console),
                new BackupCommand(console));
        List<Callable<Integer>> chosen = all.stream()
                .filter(command ->
                        command.getClass().getAnnotation(Command.class).name().equals(named))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (chosen.isEmpty() ? all : chosen).forEach(line::addSubcommand);
        return line;
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(Console console, String... args) {
        CommandLine line = commands(console, args.length == 0 ? "" : args[0])
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, given) -> usage(console, mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(console, failure));
        line.getCommandSpec().version("parktwin " + RunMetadata.version());
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().version("parktwin " + RunMetadata.version()));
        if (args.length == 0) {
            line.usage(console.err());
            return BAD_INPUT;
        }
        try {
            return line.execute(args);
        } catch (java.util.ServiceConfigurationError e) {
            console.tell("A device type or forecast method on PARKTWIN_CLASSPATH cannot be loaded: " + e.getMessage()
                    + ". Add its class, or remove its entry.");
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.tell("Out of memory. Shorten the period, or give Java more, as in JAVA_OPTS=-Xmx4g.");
            return FAILED;
        }
    }

    private static int usage(Console console, CommandLine.ParameterException mistake) {
        console.tell(String.valueOf(mistake.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err());
        console.tell("See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    private static int failed(Console console, Exception failure) {
        if (failure instanceof BadInput || failure instanceof RunFailure) {
            console.tell(String.valueOf(failure.getMessage()));
            return failure instanceof BadInput ? BAD_INPUT : FAILED;
        }
        console.tell("This is a fault in Parktwin, not in your input: " + failure
                + "\nPlease report it, with the trace that PARKTWIN_TRACE=1 prints.");
        if (console.environment().containsKey("PARKTWIN_TRACE")) {
            failure.printStackTrace(console.err());
        }
        return FAILED;
    }
}
