//! The interpretations of the statement: the right one, and people's misreadings.

use crate::problems::Dialect;

/// The order of the installs or removals of one command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Smallest,
    /// Depth first, through the needs in byte order, as listed, or as listed from the last.
    Sorted,
    Listed,
    Reversed,
}

/// The order of LIST.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListOrder {
    Bytes,
    Installation,
    /// By the names in upper or lower case; equal ones go by `tie`.
    Folded {
        upper: bool,
        tie: Tie,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    CapitalFirst,
    CapitalLast,
    Installation,
}

#[derive(Clone, Copy)]
pub struct Interpretation {
    pub installs: Order,
    pub removals: Order,
    /// Whether a depth-first removal lowers a need's count of dependants only when it visits that need.
    pub releases_late: bool,
    /// Whether INSTALL of an installed component makes it explicit.
    pub promotes: bool,
    /// Whether a removed component is still explicit when it is next installed.
    pub stays_explicit: bool,
    pub list_order: ListOrder,
}

pub fn statement(dialect: Dialect) -> Interpretation {
    let (order, promotes, list_order) = match dialect {
        Dialect::Czech => (Order::Smallest, true, ListOrder::Bytes),
        Dialect::English => (Order::Listed, false, ListOrder::Installation),
    };
    Interpretation {
        installs: order,
        removals: order,
        releases_late: false,
        promotes,
        stays_explicit: false,
        list_order,
    }
}

/// Each completes "The output matches …". Programs differ in details, so a misreading has several forms.
pub fn misreadings(dialect: Dialect) -> Vec<(&'static str, Interpretation)> {
    let right = statement(dialect);
    let promotion = match dialect {
        Dialect::Czech => "no promotion: INSTALL of an installed component does not make it explicit",
        Dialect::English => {
            "promotion: INSTALL of an installed component makes it explicit, as in the Czech dialect"
        }
    };
    let mut all = vec![
        (promotion, Interpretation { promotes: !right.promotes, ..right }),
        ("keeping the explicit mark after REMOVE", Interpretation { stays_explicit: true, ..right }),
    ];
    if dialect == Dialect::English {
        all.push((
            "a sorted LIST, instead of the order of installation",
            Interpretation { list_order: ListOrder::Bytes, ..right },
        ));
    }
    for upper in [false, true] {
        for tie in [Tie::CapitalFirst, Tie::CapitalLast, Tie::Installation] {
            let name = "a case-folded LIST, sorted as if capitals and small letters were the same";
            all.push((name, Interpretation { list_order: ListOrder::Folded { upper, tie }, ..right }));
        }
    }
    if dialect == Dialect::Czech {
        let orders = [Order::Sorted, Order::Listed, Order::Smallest, Order::Reversed];
        for (installs, removals) in orders.into_iter().flat_map(|first| orders.map(|second| (first, second)))
        {
            let name = "depth-first order, instead of the lexicographically smallest sequence";
            if (installs, removals) != (Order::Smallest, Order::Smallest) {
                all.extend([false, true].map(|releases_late| {
                    (name, Interpretation { installs, removals, releases_late, ..right })
                }));
            }
        }
    }
    all
}
