package io.parktwin.internal.core.field;

import io.parktwin.internal.core.keys.Section;
import java.time.ZoneId;
import java.util.Optional;

/**
 * One way of talking to the field, such as Modbus. It reads its own keys of the park file, and connects only when asked
 * to. Implementations are found by {@link ServiceLoader}, and each park that is loaded gets instances of its own.
 */
public interface Protocol extends AutoCloseable {
    /** Its name in the park file and in the twin's state. */
    String key();

    /** Reads its keys under {@code live}. It is called first. Relative paths start from the park file's folder. */
    void readSettings(Section live, String folder, ZoneId zone);

    /** Opens the twin's own end of this protocol, if the park file asks for one. {@code run} is the run's name. */
    default Optional<Gateway> openGateway(String run, TwinAccess twin) {
        return Optional.empty();
    }

    /** Frees what its connections shared, once they are closed. */
    @Override
    default void close() {}
}
