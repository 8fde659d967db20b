package io.parktwin.internal.connectors.fmi;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What an FMU's file says of itself. Reading it runs none of its code.
 *
 * @param variables those that are floating-point numbers, by name
 */
record FmuArchive(Path file, int version, String token, String identifier, Map<String, FmuVariable> variables) {
    private static final long MOST_BYTES = 2L << 30;

    /** Reads the description. The message of a failure completes a sentence that starts with the file. */
    static FmuArchive read(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry("modelDescription.xml");
            if (entry == null) {
                throw new IOException("it has no modelDescription.xml");
            }
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            Element root = builder.parse(zip.getInputStream(entry)).getDocumentElement();
            int version = root.getAttribute("fmiVersion").startsWith("2.")
                    ? 2
                    : root.getAttribute("fmiVersion").startsWith("3.") ? 3 : 0;
            if (version == 0
                    || !(root.getElementsByTagName("CoSimulation").item(0) instanceof Element kind)
                    || !kind.getAttribute("modelIdentifier").matches("\\w+")) {
                throw new IOException("it is not for co-simulation under FMI 2 or 3");
            }
            return new FmuArchive(
                    file,
                    version,
                    root.getAttribute(version == 2 ? "guid" : "instantiationToken"),
                    kind.getAttribute("modelIdentifier"),
                    FmuVariable.readAll(root, version));
        } catch (ParserConfigurationException | SAXException | NumberFormatException e) {
            throw new IOException("its modelDescription.xml is damaged (" + e.getMessage() + ")", e);
        }
    }

    /** Unpacks it into a folder, and returns its library for this machine. */
    Path unpack(Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum() > MOST_BYTES) {
                throw new IOException("it unpacks to more than 2 GB");
            }
            for (ZipEntry entry : zip.stream().filter(one -> !one.isDirectory()).toList()) {
                Path target = folder.resolve(entry.getName()).normalize();
                if (!target.startsWith(folder)) {
                    throw new IOException("its entry " + entry.getName() + " leads out of it");
                }
                Files.createDirectories(requireNonNull(target.getParent()));
                Files.copy(zip.getInputStream(entry), target);
            }
        }
        String system = Platform.isWindows() ? "windows" : Platform.isMac() ? "darwin" : "linux";
        String library = "binaries/"
                + (version == 2
                        ? system.replace("windows", "win") + "64"
                        : (Platform.isARM() ? "aarch64-" : "x86_64-") + system)
                + "/" + identifier + (Platform.isWindows() ? ".dll" : Platform.isMac() ? ".dylib" : ".so");
        if (!Files.exists(folder.resolve(library))) {
            throw new IOException("it has no " + library + " for this machine");
        }
        return folder.resolve(library);
    }
}
