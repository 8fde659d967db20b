package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.RunSheet;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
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
        description = "Dispatches and simulates a park's electricity, heat, cooling and gas from one park file.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:failed",
            "2:bad input or usage",
            "3:dispatch or plan wrote its result, but left load unserved, spilled, or missed a target"
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int FELL_SHORT = 3;

    private Main() {}

    public static void main(String[] args) {
        boolean terminal = Boolean.getBoolean("parktwin.terminal");
        System.exit(run(new Console(utf8(System.out), utf8(System.err), terminal, System.getenv()), args));
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(Console console, String... args) {
        CommandLine line = new CommandLine(new Main())
                .addSubcommand(new InitCommand(console))
                .addSubcommand(new CheckCommand(console))
                .addSubcommand(new DispatchCommand(console))
                .addSubcommand(new SimulateCommand(console))
                .addSubcommand(new EvaluateCommand(console))
                .addSubcommand(new ForecastCommand(console))
                .addSubcommand(new HedgeCommand(console))
                .addSubcommand(new PlanCommand(console))
                .addSubcommand(new ServeCommand(console))
                .addSubcommand(new ProbeCommand(console))
                .addSubcommand(new ReplayCommand(console))
                .addSubcommand(new NodeCommand(console))
                .addSubcommand(new ExportCommand(console))
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, given) -> usage(console, mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(console, failure));
        line.getCommandSpec().version("parktwin " + RunSheet.version());
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().version("parktwin " + RunSheet.version()));
        if (args.length == 0) {
            line.usage(console.err());
            return BAD_INPUT;
        }
        try {
            return line.execute(args);
        } catch (java.util.ServiceConfigurationError e) {
            console.tell("A device type on PARKTWIN_CLASSPATH cannot be loaded: " + e.getMessage()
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
