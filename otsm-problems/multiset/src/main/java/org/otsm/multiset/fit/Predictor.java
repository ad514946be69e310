package org.otsm.multiset.fit;

import java.util.Optional;
import org.otsm.api.command.Json;

/** All that new samples go through: the covariates' adjustment, the model, and perhaps the rule that gives their class. */
public record Predictor(Optional<Adjustment> adjustment, Model model, Optional<Classifier> classifier) {
    /** Reads the details of a saved result. */
    public static Predictor read(Json details) {
        Model model = Model.read(details.get("blocks"));
        return new Predictor(
                details.find("covariates")
                        .map(saved ->
                                Adjustment.read(saved, model.variables().names().size())),
                model,
                details.find("classes").map(Classifier::read));
    }
}
