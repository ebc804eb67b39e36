//! Conversion between types of the same build. A field or variant that is left out does not compile.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::graph::{Label, NodeId};
use crate::pattern::Slot;

pub(super) trait Convert<T> {
    fn convert(self) -> T;
}

macro_rules! unchanged {
    ($($plain:ty),*) => {
        $(impl Convert<$plain> for $plain {
            fn convert(self) -> Self {
                self
            }
        })*
    };
}

// In a file these are strings, numbers and lists of them.
unchanged!(
    bool, u32, u64, u128, usize, f64, [f32; 2], String, PathBuf, Duration
);
unchanged!(
    Label,
    NodeId,
    [Slot; 2],
    BTreeSet<Label>,
    Arc<String>,
    Arc<Vec<(Label, Label)>>
);

impl<A: Convert<B>, B> Convert<Option<B>> for Option<A> {
    fn convert(self) -> Option<B> {
        self.map(A::convert)
    }
}

impl<A: Convert<B>, B> Convert<Vec<B>> for Vec<A> {
    fn convert(self) -> Vec<B> {
        self.into_iter().map(A::convert).collect()
    }
}

impl<K: Ord, A: Convert<B>, B> Convert<BTreeMap<K, B>> for BTreeMap<K, A> {
    fn convert(self) -> BTreeMap<K, B> {
        self.into_iter()
            .map(|(key, value)| (key, value.convert()))
            .collect()
    }
}

impl<A: Convert<C>, B: Convert<D>, C, D> Convert<(C, D)> for (A, B) {
    fn convert(self) -> (C, D) {
        (self.0.convert(), self.1.convert())
    }
}

/// `A => B { fields }` converts one way, and `with { field: value }` fills what only `B` has.
/// `A, B { fields }` converts both ways.
macro_rules! convert_struct {
    ($from:ty => $to:ty { $($field:ident),* $(,)? } $(with { $($new:ident: $value:expr),* $(,)? })?) => {
        impl Convert<$to> for $from {
            fn convert(self) -> $to {
                type Target = $to;
                let Self { $($field),* } = self;
                Target { $($field: $field.convert(),)* $($($new: $value,)*)? }
            }
        }
    };
    ($first:ty, $second:ty { $($fields:tt)* }) => {
        convert_struct!($first => $second { $($fields)* });
        convert_struct!($second => $first { $($fields)* });
    };
}

/// Like `convert_struct`, with the variants written as patterns.
macro_rules! convert_enum {
    ($from:ty => $to:ty { $($variant:ident $(($($value:ident),*))? $({ $($field:ident),* })?),* $(,)? }) => {
        impl Convert<$to> for $from {
            fn convert(self) -> $to {
                type Target = $to;
                match self {
                    $(Self::$variant $(($($value),*))? $({ $($field),* })? =>
                        Target::$variant $(($($value.convert()),*))? $({ $($field: $field.convert()),* })?,)*
                }
            }
        }
    };
    ($first:ty, $second:ty { $($variants:tt)* }) => {
        convert_enum!($first => $second { $($variants)* });
        convert_enum!($second => $first { $($variants)* });
    };
}

pub(super) use {convert_enum, convert_struct};
