//! The collections that are built in, so that the first start needs no files.

use serde::{Deserialize, Serialize};

/// A bundled collection of model-written examples.
///
/// ```
/// use leitmotif::{Example, LoadOptions};
///
/// assert_eq!(Example::OntoUml.load(&LoadOptions::default()).models.len(), 14);
/// assert!(Example::OntoUml.vocabulary().is_none());
/// assert!(Example::Conceptual.vocabulary().is_some());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, clap::ValueEnum)]
#[non_exhaustive]
pub enum Example {
    /// Fourteen OntoUML models
    #[value(name = "ontouml")]
    OntoUml,
    /// Fourteen ArchiMate models
    #[value(name = "archimate")]
    ArchiMate,
    /// Eight conceptual graphs, with a vocabulary
    Conceptual,
    /// One ArchiMate model in three versions, with folders, documentation, properties and colours
    Enterprise,
}

macro_rules! embedded {
    ($folder:literal, $($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../assets/examples/", $folder, "/", $name)) as &[u8])),*]
    };
}

impl Example {
    /// The text of the vocabulary that goes with it, for [`parse_vocabulary`](crate::parse_vocabulary).
    pub fn vocabulary(self) -> Option<&'static str> {
        (self == Self::Conceptual).then_some(include_str!(
            "../../assets/examples/conceptual/vocabulary.ron"
        ))
    }

    /// The file and the name of each model that a later release added to an example of the first.
    pub(crate) fn later_models(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::OntoUml => &[
                ("housing-association.json", "Housing association"),
                ("seaport.json", "Seaport"),
            ],
            Self::ArchiMate => &[
                ("regional-railway.archimate", "Regional railway"),
                ("water-utility.archimate", "Water utility"),
            ],
            Self::Conceptual | Self::Enterprise => &[],
        }
    }

    /// The name and content of each file.
    pub(super) fn files(self) -> &'static [(&'static str, &'static [u8])] {
        match self {
            Self::OntoUml => embedded!(
                "ontouml",
                "airline.json",
                "car-rental.json",
                "conference.json",
                "farm.json",
                "football-league.json",
                "hospital.json",
                "insurance.json",
                "library.json",
                "music-label.json",
                "online-shop.json",
                "retail-bank.json",
                "university.json",
                "housing-association.json",
                "seaport.json"
            ),
            Self::Conceptual => embedded!("conceptual", "flights.txt"),
            Self::Enterprise => embedded!(
                "enterprise",
                "island-ferries-1.0.archimate",
                "island-ferries-1.1.archimate",
                "island-ferries-2.0.archimate"
            ),
            Self::ArchiMate => embedded!(
                "archimate",
                "airport-check-in.archimate",
                "building-permits.archimate",
                "claims-handling.archimate",
                "energy-billing.archimate",
                "factory-maintenance.archimate",
                "hospital-admission.archimate",
                "hotel-booking.archimate",
                "mortgage-lending.archimate",
                "parcel-delivery.archimate",
                "recruiting.archimate",
                "university-enrolment.archimate",
                "web-shop.archimate",
                "regional-railway.archimate",
                "water-utility.archimate"
            ),
        }
    }
}
