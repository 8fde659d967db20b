package io.parktwin.internal.connectors.fmi;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** One running instance of an FMU, called through its C interface. It is for one thread. */
final class Fmu implements AutoCloseable {
    private static final int WARNING = 1;
    private static final int DISCARD = 2;
    private static final int FATAL = 4;

    /** RTLD_LAZY and RTLD_LOCAL. With global symbols, an FMU would call another's functions of the same name. */
    private static final Map<String, Integer> OWN_SYMBOLS =
            Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 1 | 4 : 1);

    /** How an FMU of version 3 logs. */
    public interface Log3 extends Callback {
        void invoke(Pointer environment, int status, String category, String message);
    }

    private final FmuArchive archive;
    private final Path folder;
    private final NativeLibrary library;
    private final Pointer instance;

    /** The FMU holds pointers to these, so they have to stay reachable as long as it lives. */
    private final Callback logger;

    private final Memory callbacks = new Memory(5L * Native.POINTER_SIZE);

    private volatile String lastMessage = "";
    private boolean initialised;
    private int worstStatus;

    /** Loads it, sets its parameters, and enters its initialisation at time 0. Its inputs can then be set. */
    Fmu(FmuArchive archive, String name, Map<String, Double> parameters) throws IOException {
        this.archive = archive;
        this.folder = Files.createTempDirectory("parktwin-fmu");
        try {
            library = NativeLibrary.getInstance(archive.unpack(folder).toString(), OWN_SYMBOLS);
            Path resources = folder.resolve("resources");
            if (archive.version() == 2) {
                logger = PrintfLogger.to(message -> lastMessage = message);
                NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
                callbacks.clear();
                callbacks.write(
                        0,
                        new Pointer[] {
                            CallbackReference.getFunctionPointer(logger), c.getFunction("calloc"), c.getFunction("free")
                        },
                        0,
                        3);
                instance = library.getFunction("fmi2Instantiate").invokePointer(new Object[] {
                    name, 1, archive.token(), resources.toUri().toString(), callbacks, 0, 0
                });
            } else {
                logger = (Log3) (environment, status, category, message) -> lastMessage = message;
                instance = library.getFunction("fmi3InstantiateCoSimulation").invokePointer(new Object[] {
                    name,
                    archive.token(),
                    resources + folder.getFileSystem().getSeparator(),
                    (byte) 0,
                    (byte) 0,
                    (byte) 0,
                    (byte) 0,
                    null,
                    0L,
                    null,
                    logger,
                    null
                });
            }
            if (instance == null) {
                throw new IOException("it could not be instantiated: " + lastMessage);
            }
            enterInitialisation(parameters);
        } catch (IOException | UnsatisfiedLinkError e) {
            remove(folder);
            throw new IOException(e.getMessage(), e);
        }
    }

    private void enterInitialisation(Map<String, Double> parameters) throws IOException {
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            set(parameter.getKey(), parameter.getValue());
        }
        if (archive.version() == 2) {
            call("SetupExperiment", 0, 0.0, 0.0, 0, 0.0);
            call("EnterInitializationMode");
        } else {
            call("EnterInitializationMode", (byte) 0, 0.0, 0.0, (byte) 0, 0.0);
        }
    }

    void exitInitialisation() throws IOException {
        call("ExitInitializationMode");
        initialised = true;
    }

    void set(String variable, double value) throws IOException {
        transfer("Set", variable, new double[] {value});
    }

    double get(String variable) throws IOException {
        double[] value = new double[1];
        transfer("Get", variable, value);
        if (!Double.isFinite(value[0])) {
            throw new IOException("its " + variable + " is " + value[0]);
        }
        return value[0];
    }

    private void transfer(String direction, String name, double[] value) throws IOException {
        FmuVariable variable = requireNonNull(archive.variables().get(name));
        String function = direction + variable.type();
        int[] reference = {variable.reference()};
        if (archive.version() == 2) {
            call(function, reference, 1L, value);
        } else if (variable.type().equals("Float32")) {
            float[] narrow = {(float) value[0]};
            call(function, reference, 1L, narrow, 1L);
            value[0] = narrow[0];
        } else {
            call(function, reference, 1L, value, 1L);
        }
    }

    void step(double fromSeconds, double seconds) throws IOException {
        byte[] wantsEnd = new byte[1];
        if (archive.version() == 2) {
            call("DoStep", fromSeconds, seconds, 1);
        } else {
            call("DoStep", fromSeconds, seconds, (byte) 1, new byte[1], wantsEnd, new byte[1], new double[1]);
        }
        if (wantsEnd[0] != 0) {
            throw new IOException("it has ended the simulation");
        }
    }

    private void call(String function, Object... arguments) throws IOException {
        String name = "fmi" + archive.version() + function;
        int status = library.getFunction(name)
                .invokeInt(
                        Stream.concat(Stream.of(instance), Stream.of(arguments)).toArray());
        worstStatus = Math.max(worstStatus, status);
        if (status > WARNING) {
            throw new IOException(
                    name + " failed with status " + status + (lastMessage.isEmpty() ? "" : ": " + lastMessage));
        }
    }

    @Override
    public void close() {
        try {
            // The standard allows Terminate only after a good initialisation and before any error, and no call at all
            // after a fatal one.
            if (initialised && worstStatus <= DISCARD) {
                terminate();
            }
            if (worstStatus != FATAL) {
                library.getFunction("fmi" + archive.version() + "FreeInstance").invokeVoid(new Object[] {instance});
            }
        } finally {
            java.lang.ref.Reference.reachabilityFence(logger);
            java.lang.ref.Reference.reachabilityFence(callbacks);
        }
        library.close();
        remove(folder);
    }

    private void terminate() {
        try {
            call("Terminate");
        } catch (IOException | UnsatisfiedLinkError e) {
            // The run has its results, and the instance is freed all the same.
        }
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException leftToTheSystem) {
            // It is in the temporary folder.
        }
    }
}
