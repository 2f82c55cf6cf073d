"""scikit-learn's F-scores. Reads a JSON list of splits, each with "training" and "test" examples."""

import json
import sys
from typing import Any

from sklearn.metrics import f1_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier


def f_scores(split: dict[str, Any]) -> dict[str, float]:
    (x, y), (test_x, test_y) = [
        ([example["point"] for example in split[part]], [example["isPositive"] for example in split[part]])
        for part in ["training", "test"]
    ]
    learners = {"SVC": SVC(), "kNN5": KNeighborsClassifier(5), "DT": DecisionTreeClassifier(random_state=1)}
    return {
        name: f1_score(test_y, make_pipeline(StandardScaler(), learner).fit(x, y).predict(test_x), average="macro")
        for name, learner in learners.items()
    }


if __name__ == "__main__":
    print(json.dumps([f_scores(split) for split in json.load(sys.stdin)]))
