package io.querysmith.contracts.run;

import io.querysmith.contracts.InvalidInputException;

/**
 * The weights of what RL and DPO prefer in a trajectory. Each part lies between 0 and 1.
 *
 * @param rank of the search by which the policy is judged
 * @param answer its ANLS*
 * @param citation the F1 of the pages that it cites
 * @param format the share of its steps without a flaw
 * @param length the share of its token limit that it used, which is subtracted
 */
public record Reward(double rank, double answer, double citation, double format, double length) {
    public Reward {
        Bounds.between("rank", rank, 0, 100);
        Bounds.between("answer", answer, 0, 100);
        Bounds.between("citation", citation, 0, 100);
        Bounds.between("format", format, 0, 100);
        Bounds.between("length", length, 0, 100);
        if (rank + answer + citation + format + length == 0) {
            throw new InvalidInputException("'reward' must weigh something, and all its weights are 0");
        }
    }

    Reward() {
        this(1, 0, 0, 0, 0);
    }
}
