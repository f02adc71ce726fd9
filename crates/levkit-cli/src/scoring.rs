//! The option `--scorer`.

use crate::measure::Name;
use anyhow::{Result, anyhow, ensure};
use clap::{
    Args, ValueEnum,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use levkit::Metric;
use levkit_text::{Decimal, Preparation, Scorer, Scoring};

const HELP: [(Scorer, &str); 6] = [
    (Scorer::Jaro, "Equal characters in about the same places"),
    (Scorer::JaroWinkler, "The same, with a bonus for an equal start; for people's names"),
    (Scorer::TokenSort, "Words may come in any order"),
    (Scorer::TokenSet, "Words may also be missing on one side"),
    (Scorer::Partial, "The shorter text against its best window in the longer"),
    (Scorer::Blend, "A weighted best of indel and the last three"),
];

#[derive(Args)]
pub struct Choosing {
    /// Measure by this similarity, from 0 to 1 [default: none, which measures a distance]
    #[arg(long, value_name = "NAME", value_parser = parser(), conflicts_with = "measuring")]
    scorer: Option<Choice>,
}

#[derive(Clone, Copy)]
enum Choice {
    Metric(Name),
    Scorer(Scorer),
}

fn parser() -> impl TypedValueParser<Value = Choice> {
    let scorers = HELP.map(|(scorer, help)| PossibleValue::new(scorer.name()).help(help));
    let metrics = Name::value_variants().iter().filter_map(Name::to_possible_value);
    PossibleValuesParser::new(scorers.into_iter().chain(metrics)).try_map(|name| {
        let scorer = Scorer::ALL.iter().find(|scorer| scorer.name() == name);
        scorer.map_or_else(
            || Name::from_str(&name, false).map(Choice::Metric),
            |&scorer| Ok(Choice::Scorer(scorer)),
        )
    })
}

impl Choosing {
    /// Whether the user has named a scorer or a metric, and so wants similarities.
    pub fn is_given(&self) -> bool {
        self.scorer.is_some()
    }

    /// The metric that was named, or the usual one.
    pub fn metric(&self) -> Metric {
        if let Some(Choice::Metric(name)) = self.scorer { name.into() } else { Metric::Levenshtein }
    }

    /// The scorer that was named, unless it is a metric.
    pub fn scorer(
        &self,
        preparation: Preparation,
        max: Option<Decimal>,
    ) -> Result<Option<(Scorer, Scoring)>> {
        let Some(Choice::Scorer(scorer)) = self.scorer else { return Ok(None) };
        ensure!(max.is_none(), "{scorer} gives no distance for --max to limit; join has --min-similarity");
        let scoring = Scoring::new(scorer, preparation).map_err(|_| anyhow!("{scorer} needs --unit char"))?;
        Ok(Some((scorer, scoring)))
    }
}
