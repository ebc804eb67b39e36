//! The stereotypes of classes, and their families.

use crate::graph::Label;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stereotype(pub &'static str);

impl Stereotype {
    pub(super) fn of(label: Label) -> Self {
        Self(label.name())
    }

    pub(super) fn is(self, name: &str) -> bool {
        self.0 == name
    }

    /// It supplies the identity of substantial things.
    pub(super) fn is_provider(self) -> bool {
        matches!(self.0, "kind" | "collective" | "quantity")
    }

    pub(super) fn is_moment(self) -> bool {
        matches!(self.0, "relator" | "mode" | "quality")
    }

    /// It inherits its identity.
    pub(super) fn is_heir(self) -> bool {
        matches!(self.0, "subkind" | "role" | "phase" | "historicalRole")
    }

    pub(super) fn is_sortal(self) -> bool {
        self.is_provider() || self.is_heir()
    }

    pub(super) fn is_non_sortal(self) -> bool {
        matches!(
            self.0,
            "category" | "mixin" | "roleMixin" | "phaseMixin" | "historicalRoleMixin"
        )
    }

    /// `None` for what is neither a sortal nor a non-sortal.
    pub(super) fn rigidity(self) -> Option<&'static str> {
        match self.0 {
            "kind" | "collective" | "quantity" | "subkind" | "category" => Some("rigid"),
            "mixin" => Some("semi-rigid"),
            _ => (self.is_heir() || self.is_non_sortal()).then_some("anti-rigid"),
        }
    }

    /// The simpler stereotype that anti-patterns count it as.
    pub(super) fn simplified(self) -> Self {
        match self.0 {
            "quality" | "perceivableQuality" | "nonPerceivableQuality" | "nominalQuality" => {
                Self("mode")
            }
            "historicalRoleMixin" => Self("roleMixin"),
            _ => self,
        }
    }

    /// An unknown stereotype excludes nothing.
    pub(super) fn excludes(self, nature: &str) -> bool {
        match self.0 {
            "kind" => nature != "functional-complex",
            "mode" => !matches!(nature, "intrinsic-mode" | "extrinsic-mode"),
            "datatype" | "enumeration" => nature != "abstract",
            "collective" | "quantity" | "relator" | "quality" | "event" | "situation" | "type"
            | "abstract" => nature != self.0,
            _ => {
                (self.is_heir() || self.is_non_sortal())
                    && matches!(nature, "event" | "situation" | "type" | "abstract")
            }
        }
    }
}
