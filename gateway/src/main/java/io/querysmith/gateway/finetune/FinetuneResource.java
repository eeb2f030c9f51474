package io.querysmith.gateway.finetune;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.run.Runs;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes behind the command finetune. */
@Path("/v1")
@Tag(name = "Finetuning")
public class FinetuneResource {
    private final Runs runs;
    private final FinetuneRuns finetunes;
    private final AdapterImports imports;

    FinetuneResource(Runs runs, FinetuneRuns finetunes, AdapterImports imports) {
        this.runs = runs;
        this.finetunes = finetunes;
        this.imports = imports;
    }

    @POST
    @Path("finetune")
    @Operation(summary = "Start a run that trains an adapter or a whole model on uploaded files, by SFT or DPO")
    public Run finetune(FinetuneSpec.@Nullable Request body) {
        FinetuneSpec.Request request = Given.body(body);
        FinetuneSpec spec = request.spec();
        finetunes.requireFiles(spec);
        if (spec.resumeFrom() != null) {
            runs.require(spec.resumeFrom());
        }
        return runs.start(spec, request.model());
    }

    @POST
    @Path("merge")
    @Operation(summary = "Start a run that folds a checkpoint into its base model")
    public Run merge(MergeSpec.@Nullable Request body) {
        String checkpoint = Given.body(body).checkpoint();
        if (!Checkpoint.isId(checkpoint)) {
            throw new InvalidInputException(
                    "'%s' is not a checkpoint's id. Import the adapter first.".formatted(checkpoint));
        }
        return runs.start(new MergeSpec(), checkpoint);
    }

    @POST
    @Path("adapters")
    @Operation(summary = "Make a checkpoint of the uploaded files of a PEFT adapter")
    public ImportedAdapter importAdapter(ImportedAdapter.@Nullable Request body) {
        return imports.add(Given.body(body));
    }
}
