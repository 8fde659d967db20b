package io.parktwin.internal.app.web;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may use it.
 *
 * @param hosts the names, besides localhost and plain addresses, under which it may be asked
 * @param certificate a PEM file, with {@code key}; null for plain HTTP
 */
public record Access(
        String address,
        int port,
        Set<String> hosts,
        @Nullable Path certificate,
        @Nullable Path key,
        String readToken,
        String controlToken) {
    public static final String TOKENS = "tokens.json";

    private static final int SHORTEST_TOKEN = 16;

    /**
     * The read and the control token: those of the environment, or else those that are kept in a run's folder, made if need be.
     *
     * @throws BadInput if they are too weak
     */
    public static List<String> tokens(Path folder, Map<String, String> environment) {
        List<String> tokens = new ArrayList<>();
        for (String kind : List.of("read", "control")) {
            String variable = "PARKTWIN_" + kind.toUpperCase(Locale.ROOT) + "_TOKEN";
            String token =
                    Optional.ofNullable(environment.get(variable)).orElseGet(() -> kept(folder.resolve(TOKENS), kind));
            if (!token.matches("[!-~]{" + SHORTEST_TOKEN + ",}") || tokens.contains(token)) {
                throw new BadInput("The " + kind + " token needs at least " + SHORTEST_TOKEN
                        + " characters and no spaces, and the two tokens have to differ. Set " + variable
                        + " to another.");
            }
            tokens.add(token);
        }
        return tokens;
    }

    private static String kept(Path file, String kind) {
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.deleteIfExists(file);
                if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.createFile(
                            file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
                }
                Files.writeString(
                        file,
                        Json.object().put("format", 1).put("read", newToken()).put("control", newToken()) + "\n");
            }
            return JsonValue.of(Files.readString(file)).get(kind).text();
        } catch (IOException e) {
            throw RunFailure.writing(file, e);
        } catch (MalformedJson e) {
            throw new BadInput(file + " is damaged: " + e.reason() + ". Remove it, and new tokens are made.");
        }
    }

    private static String newToken() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    boolean isLoopback() {
        return address.matches("localhost|::1|127\\.\\d+\\.\\d+\\.\\d+");
    }

    String scheme() {
        return certificate == null ? "http" : "https";
    }
}
