package io.parktwin.internal.connectors.opcua;

import io.parktwin.internal.core.keys.Section;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** An OPC UA server, and how to log in to it.
 *
 * @param username empty for none
 * @param certificates the folder with this twin's own certificate and the trust list
 */
record UaServer(String url, Security security, String username, String password, Path certificates) {
    private static final Pattern URL = Pattern.compile("opc\\.tcp://([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?(/\\S*)?");
    private static final String USUAL_FOLDER = "opcua";

    /** What protects the connection. */
    enum Security {
        NONE,
        SIGN,
        SIGN_AND_ENCRYPT
    }

    static boolean isUrl(String text) {
        return URL.matcher(text).matches();
    }

    /** One that is given by its address alone has no security and no login. */
    static UaServer open(String url) {
        return new UaServer(url, Security.NONE, "", "", Path.of(USUAL_FOLDER));
    }

    static UaServer read(Section keys, String folder) {
        UaServer server = new UaServer(
                keys.require("url", "opc.tcp://HOST:4840")
                        .flatMap(item -> item.parsed(
                                text -> Optional.of(text).filter(UaServer::isUrl),
                                "an address like opc.tcp://HOST:4840"))
                        .orElse(""),
                keys.get("security").flatMap(word -> word.oneOf(Security.class)).orElse(Security.SIGN_AND_ENCRYPT),
                keys.text("username", ""),
                keys.text("password", ""),
                Path.of(folder).resolve(keys.text("certificates", USUAL_FOLDER).replace('\0', '_')));
        if (server.security == Security.NONE && !server.password.isEmpty()) {
            keys.self()
                    .warning(
                            "with security: none, nothing proves that the password goes to the right server. Remove security, if the server allows that.");
        }
        keys.finish();
        return server;
    }

    @Override
    public String toString() {
        return url;
    }
}
