package io.querysmith.gateway.console.data;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.search.Language;
import io.querysmith.formats.DataFiles;
import io.querysmith.formats.QuestionFile;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.formats.document.DocumentKind;
import io.querysmith.formats.file.UserFile;
import io.querysmith.gateway.console.Forms;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusDraft;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.listing.Paging;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.kit.blob.BlobStore;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** The list of corpora, and the forms that bring documents and questions. Their routes end in {@code files}, as all uploads' do. */
@Path("/console/data")
public class UploadPages {
    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance data(Listing<Corpus> corpora, List<String> languages, String kinds);
    }

    private final Corpora corpora;
    private final QuestionSets questionSets;
    private final StoredFiles files;
    private final BlobStore blobs;
    private final Pages pages;

    UploadPages(Corpora corpora, QuestionSets questionSets, StoredFiles files, BlobStore blobs, Pages pages) {
        this.corpora = corpora;
        this.questionSets = questionSets;
        this.files = files;
        this.blobs = blobs;
        this.pages = pages;
    }

    @GET
    public Response list(@BeanParam Paging paging) {
        List<String> languages =
                Stream.of(Language.values()).map(Language::wireName).toList();
        return pages.show(
                Pages.Section.DATA,
                "Data",
                Templates.data(corpora.page(paging, CorpusRow::view), languages, DocumentKind.NAMES));
    }

    /** Everything is checked before anything is stored, so a form that is refused can simply be sent again. */
    @POST
    @Path("files")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(
            @RestForm List<FileUpload> documents,
            @RestForm List<FileUpload> questions,
            @RestForm @Nullable String name,
            @RestForm @Nullable String language) {
        List<UserFile> uploads = Forms.files(documents);
        if (uploads.isEmpty()) {
            throw new InvalidInputException("Choose the documents first: files, a folder, or a ZIP.");
        }
        try (DataFiles data = files.unpack(uploads)) {
            Optional<QuestionFile> given = read(questions).or(data::questions);
            var draft = CorpusDraft.of(
                    Objects.requireNonNullElse(
                            Forms.text(name), uploads.getFirst().path().split("/", -1)[0]),
                    Forms.choice(Language.values(), language),
                    data);
            Optional<SplitQuestions> split = given.map(
                    file -> file.prepare(draft.text(), Run.DEFAULT_SEED).requireEnoughForARun());
            String corpus = corpora.create(draft).id();
            return split.map(checked -> create(corpora.require(corpus), checked))
                    .orElseGet(() -> Pages.goTo("/console/corpora/" + corpus));
        }
    }

    /** Without a file, the questions are synthetic. */
    @POST
    @Path("{id}/files")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response addQuestions(@RestPath String id, @RestForm List<FileUpload> questions) {
        CorpusRow corpus = corpora.require(id);
        return create(corpus, SplitQuestions.of(read(questions), corpus.text(blobs), Run.DEFAULT_SEED));
    }

    private Optional<QuestionFile> read(List<FileUpload> questions) {
        return Forms.files(questions).stream().findFirst().map(files::questionsIn);
    }

    private Response create(CorpusRow corpus, SplitQuestions questions) {
        return Pages.goTo("/console/question-sets/"
                + questionSets.create(corpus, questions).id());
    }
}
