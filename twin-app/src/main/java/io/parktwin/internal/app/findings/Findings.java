package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.report.Document;
import java.util.Map;

/**
 * The result of a study.
 *
 * @param files further files by name
 */
public record Findings(ObjectNode summary, Document document, Map<String, String> files) {}
