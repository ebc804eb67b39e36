//! What a UML file says beside its model: stereotypes, and Enterprise Architect's own view of the elements.

use rustc_hash::FxHashMap;

use super::elements::{Elements, Xml};
use crate::graph::Language;
use crate::import::formats::ontouml::parts::stereotype_label;
use crate::import::syntax::xml::Element;

#[derive(Default)]
pub(super) struct Stereotypes<'a> {
    /// Enterprise Architect's entries for elements and connectors, by id.
    entries: FxHashMap<&'a str, Xml<'a>>,
    /// The id of Enterprise Architect's connector for each association class.
    pub connectors: FxHashMap<&'a str, &'a str>,
    applications: FxHashMap<String, &'a str>,
}

impl<'a> Stereotypes<'a> {
    pub(super) fn new(root: Xml<'a>, elements: &Elements<'a>) -> Self {
        let mut found = Self::default();
        let lists = root
            .all("Extension")
            .flat_map(|extension| extension.all("elements").chain(extension.all("connectors")));
        for entry in lists.flat_map(|list| list.all("element").chain(list.all("connector"))) {
            found
                .entries
                .entry(entry.prefixed("idref"))
                .or_insert(entry);
            if let Some(extended) = entry
                .first("extendedProperties")
                .filter(|_| entry.is("connector"))
            {
                found
                    .connectors
                    .insert(extended.get("associationclass"), entry.prefixed("idref"));
            }
        }
        let is_known = |name: &str| Language::OntoUml.knows(stereotype_label(name));
        for application in root.children().chain(elements.all.iter().copied()) {
            let features = application
                .attributes()
                .map(|attribute| attribute.name())
                .chain(application.children().map(|child| child.tag_name().name()));
            let Some(base) = features
                .into_iter()
                .find(|feature| feature.starts_with("base_"))
            else {
                continue;
            };
            // An element may also have stereotypes of other profiles.
            let name = application.tag_name().name();
            let first = found
                .applications
                .entry(elements.reference(application, base))
                .or_insert(name);
            if !is_known(first) && is_known(name) {
                *first = name;
            }
        }
        found
    }

    /// What Enterprise Architect takes an element for.
    pub(super) fn own_type(&self, id: &str) -> Option<&'a str> {
        self.entries
            .get(id)
            .map(|entry| entry.xsi_type())
            .filter(|kind| !kind.is_empty())
    }

    pub(super) fn documentation(&self, id: &str) -> Option<&'a str> {
        Some(
            self.entries
                .get(id)?
                .first("properties")?
                .get("documentation"),
        )
        .filter(|text| !text.is_empty())
    }

    pub(super) fn of_entry(&self, id: &str) -> Option<&'a str> {
        Some(self.entries.get(id)?.first("properties")?.get("stereotype"))
            .filter(|name| !name.is_empty())
    }

    pub(super) fn of(&self, element: Xml<'a>, id: &str) -> Option<&'a str> {
        let in_extension = || {
            element
                .all("Extension")
                .flat_map(|extension| extension.all("stereotype"))
                .map(|own| own.get("value"))
                .find(|name| !name.is_empty())
        };
        self.of_entry(id)
            .or_else(|| self.applications.get(id).copied())
            .or_else(in_extension)
    }
}
