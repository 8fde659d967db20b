package io.parktwin.internal.connectors.yaml;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * What all values of one file share.
 *
 * @param name the file as messages name it
 * @param environment resolves {@code ${NAME}}
 */
public record YamlFile(String name, Problems problems, Map<String, String> environment) {
    private static final int MOST_CHARACTERS = 32 << 20;
    private static final int MOST_ALIASES = 10_000;

    /**
     * Parses the file's text.
     *
     * @throws BadInput if it is not YAML
     */
    public Item parse(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(MOST_CHARACTERS)
                .setMaxAliasesForCollections(MOST_ALIASES)
                .build();
        try {
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> bad(1, "the file is empty. `parktwin init DIR` writes one to start from."));
            return new Item(this, root, "", "", 1);
        } catch (MarkedYamlEngineException e) {
            String begun = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw bad(
                    e.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                    "not valid YAML: " + e.getProblem() + begun
                            + ". Indent with spaces, close every bracket, and put quotes around text with : # { or [ in it.");
        } catch (YamlEngineException e) {
            throw bad(0, "not valid YAML: " + e.getMessage());
        } catch (StackOverflowError e) {
            throw bad(0, "the YAML is nested too deeply. A park needs about six levels.");
        }
    }

    private BadInput bad(int line, String message) {
        return new BadInput(List.of(new Problem(name, line, message)));
    }
}
