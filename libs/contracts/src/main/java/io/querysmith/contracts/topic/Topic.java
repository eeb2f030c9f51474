package io.querysmith.contracts.topic;

import java.util.List;

/** A Kafka topic and the type of its records. */
public record Topic<T extends TopicRecord>(String name, Class<T> type) {
    public static final Topic<CorpusAdded> CORPORA = new Topic<>("corpora", CorpusAdded.class);
    public static final Topic<QuestionTask> QUESTIONS = new Topic<>("questions", QuestionTask.class);
    public static final Topic<SearchRequest> QUERIES = new Topic<>("queries", SearchRequest.class);
    public static final Topic<SearchReply> SEARCH_HITS = new Topic<>("search-hits", SearchReply.class);
    public static final Topic<Trajectory> TRAJECTORIES = new Topic<>("trajectories", Trajectory.class);
    public static final Topic<ScoredTrajectory> SCORED_TRAJECTORIES =
            new Topic<>("scored-trajectories", ScoredTrajectory.class);
    public static final Topic<TrainingFiles> TRAINING_FILES = new Topic<>("training-files", TrainingFiles.class);
    public static final Topic<TrainingSample> TRAINING_SAMPLES = new Topic<>("training-samples", TrainingSample.class);
    public static final Topic<Checkpoint> CHECKPOINTS = new Topic<>("checkpoints", Checkpoint.class);
    public static final Topic<Evaluation> EVALUATIONS = new Topic<>("evaluations", Evaluation.class);
    public static final Topic<RunEvent> RUN_EVENTS = new Topic<>("run-events", RunEvent.class);
    public static final Topic<DeadLetter> DEAD_LETTERS = new Topic<>("dead-letters", DeadLetter.class);

    public static List<Topic<?>> all() {
        return List.of(
                CORPORA,
                QUESTIONS,
                QUERIES,
                SEARCH_HITS,
                TRAJECTORIES,
                SCORED_TRAJECTORIES,
                TRAINING_FILES,
                TRAINING_SAMPLES,
                CHECKPOINTS,
                EVALUATIONS,
                RUN_EVENTS,
                DEAD_LETTERS);
    }
}
