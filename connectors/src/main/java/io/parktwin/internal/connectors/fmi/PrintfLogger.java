package io.parktwin.internal.connectors.fmi;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The logger of FMI 2, which takes arguments as {@code printf} does. A JNA callback cannot be variadic. But on Linux, for x86-64
 * and AArch64, variadic arguments travel like fixed ones: the first eight doubles in registers of their own, the first integers
 * and pointers in the general registers that are left, and the rest on the stack. So a callback that declares all of those
 * places can pick the arguments out of them. On other systems, a message is kept without its arguments.
 */
final class PrintfLogger {
    private static final boolean CAN_READ_ARGUMENTS =
            Platform.isLinux() && List.of("x86-64", "aarch64").contains(Platform.ARCH);

    /** The general registers that the logger's five fixed arguments leave. */
    private static final int FREE_REGISTERS = Platform.isARM() ? 3 : 1;

    private static final int MOST_TEXT_BYTES = 1000;
    private static final Pattern CONVERSION =
            Pattern.compile("%([-+ #0]*(?:\\d{1,3}|\\*)?(?:\\.(?:\\d{0,3}|\\*))?(?:hh|ll|[hlzjt])?)(.?)");

    /** The logger with its fixed arguments only. */
    public interface Fixed extends Callback {
        void invoke(Pointer environment, String instance, int status, String category, String message);
    }

    /** The logger with the floating-point registers, and then the free general registers and the first words of the stack. */
    public interface Variadic extends Callback {
        void invoke(
                Pointer environment,
                String instance,
                int status,
                String category,
                String message,
                double f0,
                double f1,
                double f2,
                double f3,
                double f4,
                double f5,
                double f6,
                double f7,
                long w0,
                long w1,
                long w2,
                long w3,
                long w4,
                long w5,
                long w6,
                long w7,
                long w8,
                long w9,
                long w10,
                long w11);
    }

    private final double[] floats;
    private final long[] words;
    private int nextFloat;
    private int nextRegister;
    private int nextOnStack = FREE_REGISTERS;

    private PrintfLogger(double[] floats, long[] words) {
        this.floats = floats;
        this.words = words;
    }

    static Callback to(Consumer<String> messages) {
        if (!CAN_READ_ARGUMENTS) {
            return (Fixed) (environment, instance, status, category, message) ->
                    messages.accept(Objects.toString(message, ""));
        }
        return (Variadic)
                (environment,
                        instance,
                        status,
                        category,
                        message,
                        f0,
                        f1,
                        f2,
                        f3,
                        f4,
                        f5,
                        f6,
                        f7,
                        w0,
                        w1,
                        w2,
                        w3,
                        w4,
                        w5,
                        w6,
                        w7,
                        w8,
                        w9,
                        w10,
                        w11) -> messages.accept(new PrintfLogger(
                                new double[] {f0, f1, f2, f3, f4, f5, f6, f7},
                                new long[] {w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11})
                        .format(Objects.toString(message, "")));
    }

    /** From the first conversion that cannot be filled in, the message stays as it is. */
    private String format(String message) {
        StringBuilder text = new StringBuilder();
        Matcher conversion = CONVERSION.matcher(message);
        while (conversion.find()) {
            Optional<String> filled = fill(conversion.group(1), conversion.group(2));
            if (filled.isEmpty()) {
                break;
            }
            conversion.appendReplacement(text, Matcher.quoteReplacement(filled.get()));
        }
        return conversion.appendTail(text).toString();
    }

    private Optional<String> fill(String options, String letter) {
        if (letter.equals("%")) {
            return Optional.of("%");
        }
        // A space is a flag in C, but far more often it follows the sign in "50 % of".
        if (options.contains(" ")
                || nextOnStack + options.chars().filter(c -> c == '*').count() >= words.length) {
            return Optional.empty();
        }
        String format = "%"
                + Pattern.compile("\\*")
                        .matcher(options)
                        .replaceAll(star -> String.valueOf(Math.max(0, Math.min(MOST_TEXT_BYTES, (int) word()))))
                + letter;
        if (letter.matches("[diuoxXcp]")) {
            return Optional.of(print(format, word()));
        } else if (letter.matches("[aAeEfFgG]")) {
            return Optional.of(print(
                    format,
                    nextFloat < floats.length ? floats[nextFloat++] : Double.longBitsToDouble(words[nextOnStack++])));
        }
        return format.matches("[^a-z]*s") ? text(word()).map(text -> print(format, text)) : Optional.empty();
    }

    private long word() {
        return words[nextRegister < FREE_REGISTERS ? nextRegister++ : nextOnStack++];
    }

    private static String print(String format, Object argument) {
        byte[] buffer = new byte[MOST_TEXT_BYTES];
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction("snprintf")
                .invokeInt(new Object[] {buffer, (long) buffer.length, format, argument});
        return Native.toString(buffer);
    }

    /** Reads a C string through the kernel, so that a stray %s in a message gives an error here and does not crash the process. */
    private static Optional<String> text(long address) {
        byte[] bytes = new byte[MOST_TEXT_BYTES];
        try (RandomAccessFile memory = new RandomAccessFile("/proc/self/mem", "r")) {
            memory.seek(address);
            return memory.read(bytes) > 0
                    ? Optional.of(Native.toString(bytes, StandardCharsets.UTF_8.name()))
                    : Optional.empty();
        } catch (IOException noText) {
            return Optional.empty();
        }
    }
}
