package io.querysmith.gateway.leftover;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;

/** Something outside the gateway's tables that is to go, now that its rows have. It is stored: keep the names. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "blob", value = Leftover.Blob.class),
    @JsonSubTypes.Type(name = "folder", value = Leftover.Folder.class),
    @JsonSubTypes.Type(name = "shared", value = Leftover.Shared.class),
    @JsonSubTypes.Type(name = "pdfs", value = Leftover.Pdfs.class),
    @JsonSubTypes.Type(name = "training_inputs", value = Leftover.TrainingInputs.class),
    @JsonSubTypes.Type(name = "in_services", value = Leftover.InServices.class)
})
public sealed interface Leftover {

    /** A blob whose key is never used again. */
    record Blob(String key) implements Leftover {}

    /** A folder whose name is never used again. */
    record Folder(String name) implements Leftover {}

    /** Pages, questions or a list of PDFs. It is named by its digest, and stays while anything else uses it. */
    record Shared(String key) implements Leftover {}

    /** PDFs with their drawn pages. Each stays while a corpus has it. */
    record Pdfs(String workspace, List<String> keys) implements Leftover {}

    /** What trainings on files share by digest, and need only while they run. */
    record TrainingInputs() implements Leftover {}

    /** What the other services keep of a run. */
    record InServices(String runId, RunEvent.Deleted news) implements Leftover {}
}
