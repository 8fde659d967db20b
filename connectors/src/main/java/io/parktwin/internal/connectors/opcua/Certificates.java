package io.parktwin.internal.connectors.opcua;

import io.parktwin.internal.core.problem.Reasons;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;

/** A folder with the twin's own certificate and key, the servers' certificates that it trusts, and those that it has refused. */
record Certificates(Path folder) {
    private static final int KEY_BITS = 2048;
    private static final int VALID_YEARS = 20;

    /** The twin's identity. */
    record Own(X509Certificate certificate, KeyPair keys) {}

    Path ownFile() {
        return folder.resolve("parktwin.der");
    }

    /** It is made on first use. The key is in PKCS #8 and PEM, and only its owner can read it. */
    Own own() throws IOException {
        Path keyFile = folder.resolve("parktwin.key");
        try {
            synchronized (Certificates.class) {
                if (!Files.exists(ownFile())) {
                    make(keyFile);
                }
            }
            X509Certificate certificate = read(ownFile()).get(0);
            byte[] key =
                    Base64.getMimeDecoder().decode(Files.readString(keyFile).replaceAll("-----[^-]+-----", ""));
            return new Own(
                    certificate,
                    new KeyPair(
                            certificate.getPublicKey(),
                            KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(key))));
        } catch (IOException e) {
            throw new IOException("the twin's certificate cannot be kept in " + folder + ": " + Reasons.of(e), e);
        } catch (Exception e) {
            throw new IOException(ownFile() + " or its key is damaged. Delete both, and new ones are made", e);
        }
    }

    private void make(Path keyFile) throws Exception {
        KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(KEY_BITS);
        X509Certificate certificate = new SelfSignedCertificateBuilder(keys)
                .setCommonName("Parktwin")
                .setOrganization("Parktwin")
                .setApplicationUri("urn:parktwin:" + UUID.randomUUID())
                .addDnsName("localhost")
                .setValidityPeriod(Period.ofYears(VALID_YEARS))
                .build();
        Files.createDirectories(folder.resolve("trusted"));
        Files.deleteIfExists(keyFile);
        if (keyFile.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(
                    keyFile, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.writeString(
                keyFile,
                "-----BEGIN PRIVATE KEY-----\n"
                        + Base64.getMimeEncoder(64, new byte[] {'\n'})
                                .encodeToString(keys.getPrivate().getEncoded()) + "\n-----END PRIVATE KEY-----\n");
        Files.write(ownFile(), certificate.getEncoded());
    }

    /** Goes by the files that are in {@code trusted} now: servers' own certificates, or their authorities'. */
    CertificateValidator validator() throws IOException {
        MemoryTrustListManager trusted = new MemoryTrustListManager();
        for (File file :
                Objects.requireNonNullElse(folder.resolve("trusted").toFile().listFiles(File::isFile), new File[0])) {
            read(file.toPath()).forEach(trusted::addTrustedCertificate);
        }
        return new DefaultClientCertificateValidator(
                trusted,
                Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI),
                new MemoryCertificateQuarantine());
    }

    /** A server's certificate that is not trusted is put where a person can look at it, and move it. */
    void check(EndpointDescription endpoint) throws IOException {
        try {
            List<X509Certificate> chain = CertificateUtil.decodeCertificates(
                    endpoint.getServerCertificate().bytesOrEmpty());
            try {
                validator().validateCertificateChain(chain, endpoint.getServer().getApplicationUri(), null);
            } catch (UaException refused) {
                byte[] bytes = chain.get(0).getEncoded();
                Path file = Files.createDirectories(folder.resolve("rejected"))
                        .resolve(HexFormat.of()
                                        .formatHex(MessageDigest.getInstance("SHA-1")
                                                .digest(bytes)) + ".der");
                if (Files.exists(folder.resolve("trusted").resolve(file.getFileName()))) {
                    throw new IOException(
                            "its certificate is in the trust list, but is not valid: "
                                    + UaLink.words(refused.getStatusCode()),
                            refused);
                }
                Files.write(file, bytes);
                throw new IOException(
                        "its certificate is not trusted. If the thumbprint in the name of " + file
                                + " is the server's, move that file to " + folder.resolve("trusted"),
                        refused);
            }
        } catch (UaException | GeneralSecurityException | IndexOutOfBoundsException e) {
            throw new IOException("it sends no certificate that can be read", e);
        }
    }

    private static List<X509Certificate> read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (GeneralSecurityException e) {
            throw new IOException(file + " is no certificate in DER or PEM. Remove it", e);
        }
    }
}
