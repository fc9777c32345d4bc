//! A few floats that are worked on at once.
//!
//! A native build turns the loops over them into SIMD instructions. The wasm module's level of optimisation does
//! not, so there the instructions are named. Both give the same bits.

use std::ops::{Add, Mul, Sub};

pub const LANES: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct Lanes(pub [f32; LANES]);

/// Defines an operation by its wasm instruction, and by what it does in one lane.
macro_rules! operation {
    ($visibility:vis $name:ident, $instruction:ident, $in_lane:expr) => {
        #[cfg(not(target_feature = "simd128"))]
        #[inline(always)]
        $visibility fn $name(self, other: Self) -> Self {
            Self(std::array::from_fn(|lane| $in_lane(self.0[lane], other.0[lane])))
        }

        #[cfg(target_feature = "simd128")]
        #[inline(always)]
        $visibility fn $name(self, other: Self) -> Self {
            use std::arch::wasm32::{$instruction, v128};
            use std::mem::transmute;
            // SAFETY: both types have 32 bytes, and any bytes are a value of each.
            unsafe {
                let (a, b) = (transmute::<Self, [v128; 2]>(self), transmute::<Self, [v128; 2]>(other));
                transmute::<[v128; 2], Self>([$instruction(a[0], b[0]), $instruction(a[1], b[1])])
            }
        }
    };
}

impl Lanes {
    #[inline(always)]
    pub fn all(value: f32) -> Self {
        Self([value, value, value, value, value, value, value, value])
    }

    // Unlike `f32::max`, this is one instruction.
    operation!(pub max, f32x4_pmax, |a: f32, b: f32| if a < b { b } else { a });
}

impl Add for Lanes {
    type Output = Self;
    operation!(add, f32x4_add, f32::add);
}

impl Sub for Lanes {
    type Output = Self;
    operation!(sub, f32x4_sub, f32::sub);
}

impl Mul for Lanes {
    type Output = Self;
    operation!(mul, f32x4_mul, f32::mul);
}
