//! The statement's rules, and the ways people misread them.

use crate::Dialect;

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
pub enum Listing {
    Bytes,
    Installation,
    /// By names in one case, and then by the tie.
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
pub struct Reading {
    pub installs: Order,
    pub removals: Order,
    /// Whether a depth-first removal lets go of each need only when it gets to it.
    pub releases_late: bool,
    pub promotes: bool,
    pub keeps_mark: bool,
    pub listing: Listing,
}

pub fn statement(dialect: Dialect) -> Reading {
    let (order, promotes, listing) = match dialect {
        Dialect::Czech => (Order::Smallest, true, Listing::Bytes),
        Dialect::English => (Order::Listed, false, Listing::Installation),
    };
    Reading { installs: order, removals: order, releases_late: false, promotes, keeps_mark: false, listing }
}

/// Each completes "The output matches …". Programs differ in details, so a misreading has several forms.
pub fn misreadings(dialect: Dialect) -> Vec<(&'static str, Reading)> {
    let right = statement(dialect);
    let promotion = match dialect {
        Dialect::Czech => "no promotion: INSTALL of an installed component does not make it explicit",
        Dialect::English => {
            "promotion: INSTALL of an installed component makes it explicit, as in the Czech dialect"
        }
    };
    let mut all = vec![
        (promotion, Reading { promotes: !right.promotes, ..right }),
        ("keeping the explicit mark after REMOVE", Reading { keeps_mark: true, ..right }),
    ];
    if dialect == Dialect::English {
        all.push((
            "a sorted LIST, instead of the order of installation",
            Reading { listing: Listing::Bytes, ..right },
        ));
    }
    for upper in [false, true] {
        for tie in [Tie::CapitalFirst, Tie::CapitalLast, Tie::Installation] {
            let name = "a case-folded LIST, sorted as if capitals and small letters were the same";
            all.push((name, Reading { listing: Listing::Folded { upper, tie }, ..right }));
        }
    }
    if dialect == Dialect::Czech {
        let orders = [Order::Sorted, Order::Listed, Order::Smallest, Order::Reversed];
        for (installs, removals) in orders.into_iter().flat_map(|first| orders.map(|second| (first, second)))
        {
            let name = "depth-first order, instead of the lexicographically smallest sequence";
            if (installs, removals) != (Order::Smallest, Order::Smallest) {
                all.extend(
                    [false, true]
                        .map(|releases_late| (name, Reading { installs, removals, releases_late, ..right })),
                );
            }
        }
    }
    all
}
