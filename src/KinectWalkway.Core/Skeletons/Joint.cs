namespace KinectWalkway.Core.Skeletons;

/// <summary>The Azure Kinect joints, numbered as its body tracker numbers them, and then the heels.</summary>
public enum Joint
{
    Pelvis,
    SpineNavel,
    SpineChest,
    Neck,
    ClavicleLeft,
    ShoulderLeft,
    ElbowLeft,
    WristLeft,
    HandLeft,
    HandtipLeft,
    ThumbLeft,
    ClavicleRight,
    ShoulderRight,
    ElbowRight,
    WristRight,
    HandRight,
    HandtipRight,
    ThumbRight,
    HipLeft,
    KneeLeft,
    AnkleLeft,
    FootLeft,
    HipRight,
    KneeRight,
    AnkleRight,
    FootRight,
    Head,
    Nose,
    EyeLeft,
    EarLeft,
    EyeRight,
    EarRight,

    // Only markers give heels. The foot is then the toe marker, so that heel to foot is the sole.
    HeelLeft,
    HeelRight,
}
